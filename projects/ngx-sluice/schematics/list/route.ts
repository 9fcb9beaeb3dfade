import ts from 'typescript';
import type {Code} from '../shared/code';
import {dynamicImportsIn, Obstacle, propertyOf} from '../shared/syntax';

export const ROUTER = '@angular/router';

const GUARDS = ['canMatch', 'canActivate', 'canActivateChild', 'canDeactivate', 'canLoad'];

/**
 * One of the application's routes, as its source has it. A part that cannot be read throws an
 * `Obstacle` only when it is asked for, so that the far corners of an application do not matter.
 */
export class Route {
  readonly #code: Code;

  constructor(
    code: Code,
    readonly node: ts.ObjectLiteralExpression,
  ) {
    this.#code = code;
  }

  get path(): string {
    if (this.#has('matcher')) throw Obstacle.at(this.node, 'has a matcher, which could match');
    return this.#text('path') ?? '';
  }

  /** Whether it matches only a URL that ends where its path does. */
  get matchesInFull(): boolean {
    return this.#text('pathMatch') === 'full';
  }

  /** The name of a kind of guard that it has. */
  get guard(): string | undefined {
    return GUARDS.find(key => this.#has(key));
  }

  get redirectTo(): string | undefined {
    return this.#text('redirectTo');
  }

  get children(): Route[] {
    if (this.isLazy) {
      throw Obstacle.at(this.node, 'loads routes lazily, which could match or have a guard');
    }
    const children = propertyOf(this.node, 'children');
    return children ? routesIn(this.#code, arrayOf(this.#code, children)) : [];
  }

  get isLazy(): boolean {
    return this.#has('loadChildren');
  }

  /** The file that lists its children, if it is a parent and that file is known. */
  get childrenFile(): string | undefined {
    const loader = propertyOf(this.node, 'loadChildren');
    if (loader) {
      const specifier = dynamicImportsIn(loader).at(0);
      return specifier && this.#code.fileOf(specifier)?.fileName;
    }
    const children = propertyOf(this.node, 'children');
    return children && arrayOf(this.#code, children).getSourceFile().fileName;
  }

  #has(key: string): boolean {
    return propertyOf(this.node, key) !== undefined;
  }

  #text(key: string): string | undefined {
    const value = propertyOf(this.node, key);
    if (!value) return undefined;
    const text = this.#code.textOf(value);
    if (text === undefined) throw Obstacle.at(value, `computes its "${key}"`);
    return text;
  }
}

/** The routes of an array, with those of the arrays that it spreads. */
export function routesIn(code: Code, array: ts.ArrayLiteralExpression): Route[] {
  return array.elements.flatMap(element => {
    if (ts.isSpreadElement(element)) return routesIn(code, arrayOf(code, element.expression));
    const route = untouchedValueOf(code, element);
    if (!ts.isObjectLiteralExpression(route)) throw unreadable(element);
    return new Route(code, route);
  });
}

/** The array of routes that an expression stands for. */
export function arrayOf(code: Code, node: ts.Expression): ts.ArrayLiteralExpression {
  const array = untouchedValueOf(code, node);
  if (!ts.isArrayLiteralExpression(array)) throw unreadable(node);
  return array;
}

/** Whether a node is the call that gives the router its routes. */
export function isRouterSetup(code: Code, node: ts.Node): boolean {
  if (!ts.isCallExpression(node)) return false;
  const name = code.nameIn(ROUTER, node.expression);
  return name === 'provideRouter' || name === 'RouterModule.forRoot';
}

/** Code that gets hold of routes can add more, or put a guard on each. */
function untouchedValueOf(code: Code, node: ts.Expression): ts.Node {
  return code.valueOf(node, name => {
    const use = code.otherUsesOf(name).find(({parent}) => !isRouterSetup(code, parent));
    if (use) throw Obstacle.at(use, `uses "${use.text}", and could change those routes`);
  });
}

function unreadable(node: ts.Node): Obstacle {
  return Obstacle.at(
    node,
    'has routes that are computed, or come through an alias that leads to no source',
  );
}

import ts from 'typescript';

const NOTHING = ts.TypeFlags.Void | ts.TypeFlags.Undefined;

const membersOf = type => (type.isUnion() ? type.types : [type]);
const hasVoid = type => membersOf(type).some(({flags}) => flags & ts.TypeFlags.Void);

/** Refuses `&&`, `||`, `??` and `?:` where they choose what to do, and not which value to use. */
export default {
  meta: {
    type: 'suggestion',
    schema: [],
    messages: {steers: 'This operator decides what runs. Write an `if` statement.'},
  },
  create(context) {
    const services = context.sourceCode.parserServices;
    const checker = services.program.getTypeChecker();

    const isAction = node =>
      node.type === 'AssignmentExpression' || hasVoid(services.getTypeAtLocation(node));

    /** Whether the expression is the whole of a callback whose result nobody reads. */
    const isDiscarded = ({parent}) => {
      if (parent.type !== 'ArrowFunctionExpression') return false;
      const expected = checker.getContextualType(services.esTreeNodeToTSNodeMap.get(parent));
      const signatures = expected?.getNonNullableType().getCallSignatures() ?? [];
      return (
        signatures.length > 0 && signatures.every(each => each.getReturnType().flags & NOTHING)
      );
    };

    const check = (node, branches) => {
      if (branches.some(isAction) || isDiscarded(node)) context.report({node, messageId: 'steers'});
    };
    return {
      LogicalExpression: node => check(node, [node.right]),
      ConditionalExpression: node => check(node, [node.consequent, node.alternate]),
    };
  },
};

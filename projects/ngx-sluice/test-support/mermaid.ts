import {execFileSync} from 'node:child_process';

/** A flowchart as Mermaid understood it. Labels are the text that it would show. */
export interface Flowchart {
  nodes: string[];
  subgraphs: {label: string; members: string[]}[];
  /** Such as `a --> b` and `a -.-> b`. */
  arrows: string[];
}

// Mermaid is an ES module that needs a DOM as it loads, so it gets a process of its own.
const PARSER = `
  import {readFileSync} from 'node:fs';
  import {JSDOM} from 'jsdom';
  globalThis.window = new JSDOM('').window;
  globalThis.document = window.document;
  const {default: mermaid} = await import('mermaid');

  // Mermaid keeps entity codes as placeholders until it writes the label as HTML.
  const shown = label => {
    const element = document.createElement('div');
    element.innerHTML = label.replaceAll('ﬂ°°', '&#').replaceAll('ﬂ°', '&').replaceAll('¶ß', ';');
    return element.textContent;
  };
  const charts = [];
  for (const text of JSON.parse(readFileSync(0, 'utf8'))) {
    await mermaid.parse(text);
    const {db} = await mermaid.mermaidAPI.getDiagramFromText(text);
    const vertices = [...db.getVertices().values()];
    const labels = new Map([
      ...vertices.map(({id, text}) => [id, shown(text)]),
      ...db.getSubGraphs().map(({id, title}) => [id, shown(title)]),
    ]);
    charts.push({
      nodes: vertices.map(({id}) => labels.get(id)),
      subgraphs: db.getSubGraphs().map(({id, nodes}) => ({
        label: labels.get(id),
        members: nodes.map(member => labels.get(member)),
      })),
      arrows: db.getEdges().map(({start, stroke, end}) =>
        [labels.get(start), stroke === 'dotted' ? '-.->' : '-->', labels.get(end)].join(' ')),
    });
  }
  console.log(JSON.stringify(charts));
`;

/** Runs Mermaid's own parser on each flowchart, and throws if it refuses one. Starting it is slow. */
export function parseMermaid(...flowcharts: string[]): Flowchart[] {
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', PARSER], {
    cwd: __dirname,
    input: JSON.stringify(flowcharts),
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return JSON.parse(output) as Flowchart[];
}

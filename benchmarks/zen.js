// The Switching paths table in GoRules ZEN, on the requests that Tariffdesk answered.
const assert = require('node:assert');
const { ZenEngine } = require('@gorules/zen-engine');

const { rows, cases, aSecond } = JSON.parse(require('node:fs').readFileSync(process.argv[2]));
const INPUTS = ['schedule', 'day', 'from', 'to'];
const OUTPUTS = ['ID', 'Takes effect', 'Notice', 'Term holds', 'May ask ahead', 'Fee', 'Says', 'Source'];
const IN_FLIGHT = 64;

const anyOf = (cell) => (cell ? cell.split(', ').map((word) => JSON.stringify(word)).join(', ') : '');
const day = (date) => Date.parse(date) / 86400000;
const column = (name) => ({ id: name, name, field: name.replaceAll(' ', '') });

const rule = (row) => ({
  _id: row.ID,
  schedule: anyOf(row.Schedule),
  day: row.Until ? `[${day(row.From)}..${day(row.Until)})` : `>= ${day(row.From)}`,
  from: anyOf(row['From supply']),
  to: anyOf(row['To supply']),
  ...Object.fromEntries(OUTPUTS.map((name) => [name, JSON.stringify(row[name])])),
});

const content = { hitPolicy: 'first', inputs: INPUTS.map(column), outputs: OUTPUTS.map(column), rules: rows.map(rule) };
const decision = new ZenEngine().createDecision({
  nodes: [
    { id: 'in', name: 'in', type: 'inputNode' },
    { id: 'table', name: 'table', type: 'decisionTableNode', content },
    { id: 'out', name: 'out', type: 'outputNode' },
  ],
  edges: [
    { id: 'a', sourceId: 'in', targetId: 'table' },
    { id: 'b', sourceId: 'table', targetId: 'out' },
  ],
});
const requests = cases.map((one) => Object.fromEntries(INPUTS.map((name) => [name, one[name]])));

// ZEN evaluates on its own threads, so many calls in flight keep every core busy.
async function rate(seconds) {
  const end = performance.now() + seconds * 1000;
  let count = 0;
  const loop = async () => {
    while (performance.now() < end) await decision.evaluate(requests[count++ % requests.length]);
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, loop));
  return Math.round(count / seconds);
}

async function main() {
  for (const [i, expected] of cases.entries()) {
    const { result } = await decision.evaluate(requests[i]);
    assert.deepStrictEqual([result.ID, result.Takeseffect], [expected.rule, expected.timing]);
  }
  await rate(3);
  const zen = await rate(10);
  console.log(`ZEN, with ${cases.length} equal answers: ${zen.toLocaleString('en-US')} a second`);
  console.log(`Tariffdesk is ${(aSecond / zen).toFixed(2)} times as fast`);
}

main();

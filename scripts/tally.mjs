import { appendFileSync } from 'node:fs';

/** Adds a suite's counts to the file from which `npm test` makes its closing line. */
export function writeTally(passed, failed) {
  const file = process.env.TALLY_FILE;
  if (file) appendFileSync(file, `${passed} ${failed}\n`);
}

/** A reporter for Node's test runner that only counts. */
export default async function* tallyReporter(events) {
  let counts = { passed: 0, failed: 0, cancelled: 0 };
  for await (const { type, data } of events) {
    if (type === 'test:summary' && !data.file) counts = data.counts;
  }
  writeTally(counts.passed, counts.failed + counts.cancelled);
  yield '';
}

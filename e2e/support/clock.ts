// Loaded into the server before its own code. It moves the clock to the date in a file, which a test may rewrite.
import { readFileSync } from 'node:fs';

const realNow = Date.now;
const started = realNow();
Date.now = () =>
  Date.parse(`${readFileSync(String(process.env.TAUTLINE_TEST_DAY), 'utf8')}T12:00`) + realNow() - started;

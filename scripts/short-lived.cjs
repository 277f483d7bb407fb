// Preloaded into the test run's processes. A compiler that runs for seconds spends more on V8's top
// optimizing tier than it gains from it.
require('node:v8').setFlagsFromString('--no-turbofan');

import './approval.js';
import './results.js';
import './run.js';
import './lists.js';
import './mutations.js';
import './subscription.js';
import './backtest.js';
import './leasing-check.js';

import './results.js';
import './run.js';
import './lists.js';
import './mutations.js';
import './subscription.js';

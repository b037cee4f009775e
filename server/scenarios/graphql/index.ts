import './scenario.js';
import './revision.js';
import './summary.js';
import './approval.js';
import './comments.js';
import './mutations.js';

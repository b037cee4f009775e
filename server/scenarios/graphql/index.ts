import './scenario.js';
import './revision.js';
import './summary.js';
import './comments.js';
import './mutations.js';
import './picks.js';
import './demand-fit.js';
import './starting-costs.js';

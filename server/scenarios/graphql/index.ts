import './scenario.js';
import './revision.js';
import './summary.js';
import '../../runs/graphql/approval.js';
import './comments.js';
import './mutations.js';

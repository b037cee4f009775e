import './firing.js';
import './mutations.js';
import './proposal.js';
import './schedule.js';

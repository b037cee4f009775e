import './mutations.js';
import './webhook.js';

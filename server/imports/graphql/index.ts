import './imports.js';
import './preview.js';
import './mutations.js';

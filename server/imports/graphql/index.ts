import './imports.js';
import './preview.js';
import './mutations.js';
import './sheets.js';

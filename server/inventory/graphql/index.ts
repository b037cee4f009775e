import './positions.js';
import './stock.js';
import './stock-mutations.js';

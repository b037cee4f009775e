import './positions.js';
import './stock.js';
import './stock-mutations.js';
import './ship-edits.js';
import './leg-use.js';

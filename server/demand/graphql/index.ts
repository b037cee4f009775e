import './picks.js';
import './weekly.js';
import './history.js';
import './fit.js';
import './backtest.js';

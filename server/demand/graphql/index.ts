import './weekly.js';
import './history.js';

import './viewer.js';
import './installation.js';
import './workspace.js';
import './members.js';
import './invitations.js';
import './api-keys.js';

// Lets `npm test` and the other scripts work on a fresh clone. Plain JavaScript: nothing is installed yet.

const { execSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { dependencies, devDependencies } = require('../package.json');

const root = join(__dirname, '..');
const names = Object.keys({ ...dependencies, ...devDependencies });
if (!names.every((name) => existsSync(join(root, 'node_modules', name)))) {
  execSync('npm ci --include=dev', { cwd: root, stdio: 'inherit' });
}

describe('properties', () => void require('./properties.test'));
describe('the shortcut', () => void require('./placeholderShortcut.test'));
describe('differences', () => void require('./differences.test'));
describe('partial XML', () => void require('./partial.test'));

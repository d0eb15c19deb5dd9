describe('properties', () => void require('./properties.test'));
describe('the shortcut', () => void require('./placeholderShortcut.test'));

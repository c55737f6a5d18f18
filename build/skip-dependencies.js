/**
 * electron-builder's `beforeBuild` hook. False tells it to neither rebuild nor collect packages: SQLite's binary is
 * prebuilt, and the other libraries are bundled.
 */
export default () => false;

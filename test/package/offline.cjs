// Loaded before a sample from the docs, which must not reach whatever server it names.
const { Socket } = require('node:net');

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [target] = args.flat();
  if (typeof target === 'string' || target.path) return connect.apply(this, args);
  process.nextTick(() => this.destroy(new Error('A sample may not open a connection')));
  return this;
};

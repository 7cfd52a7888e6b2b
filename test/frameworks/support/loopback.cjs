// Preloaded into each tool. Stryker opens a port on every interface, and has no setting against it.
const { Server } = require("node:net");

const { listen } = Server.prototype;
Server.prototype.listen = function (...args) {
  const [first, second] = args;
  const host = "127.0.0.1";
  if (typeof first === "function") return listen.call(this, 0, host, first);
  if (typeof first === "number" && typeof second !== "string") {
    return listen.call(this, first, host, ...args.slice(1).filter(Boolean));
  }
  if (first?.port !== undefined && !first.host) args[0] = { ...first, host };
  return listen.apply(this, args);
};

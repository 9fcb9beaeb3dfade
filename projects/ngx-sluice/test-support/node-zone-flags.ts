// Import this before `zone.js/node`. Jest shares these modules between spec files, so a patch would
// outlive the zone that it refers to.
Object.assign(globalThis, {
  __Zone_disable_EventEmitter: true,
  __Zone_disable_fs: true,
  __Zone_disable_crypto: true,
});

export {};

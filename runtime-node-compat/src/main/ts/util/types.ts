import { host, isBox, type Kind } from "#core/inspect/host";

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype);

const ofKind =
  (...kinds: Kind[]) =>
  (value: unknown) =>
    kinds.includes(host.kindOf(value));
const typed = (name: string) => (value: unknown) => Reflect.get(TYPED_ARRAY, Symbol.toStringTag, value) === name;
const tagged = (tag: string) => (value: unknown) =>
  host.kindOf(value) === "Object" &&
  !Object.hasOwn(value as object, Symbol.toStringTag) &&
  Reflect.get(value as object, Symbol.toStringTag) === tag;

const types = {
  isArgumentsObject: ofKind("Arguments"),
  isArrayBuffer: ofKind("ArrayBuffer"),
  isSharedArrayBuffer: ofKind("SharedArrayBuffer"),
  isAnyArrayBuffer: ofKind("ArrayBuffer", "SharedArrayBuffer"),
  isArrayBufferView: ArrayBuffer.isView,
  isDataView: ofKind("DataView"),
  isAsyncFunction: (value: unknown) => host.functionKind(value).startsWith("Async"),
  isGeneratorFunction: (value: unknown) => host.functionKind(value).includes("Generator"),
  isGeneratorObject: ofKind("Generator"),
  isBigIntObject: ofKind("BigInt"),
  isBooleanObject: ofKind("Boolean"),
  isNumberObject: ofKind("Number"),
  isStringObject: ofKind("String"),
  isSymbolObject: ofKind("Symbol"),
  isBoxedPrimitive: (value: unknown) => isBox(host.kindOf(value)),
  isDate: ofKind("Date"),
  // Only native add-ons make externals, and there are none here.
  isExternal: (_value: unknown) => false,
  isMap: ofKind("Map"),
  isMapIterator: ofKind("MapIterator"),
  isSet: ofKind("Set"),
  isSetIterator: ofKind("SetIterator"),
  isWeakMap: ofKind("WeakMap"),
  isWeakSet: ofKind("WeakSet"),
  isModuleNamespaceObject: ofKind("Module"),
  isNativeError: ofKind("Error"),
  isPromise: ofKind("Promise"),
  isProxy: ofKind("Proxy"),
  isRegExp: ofKind("RegExp"),
  isTypedArray: ofKind("TypedArray"),
  isUint8Array: typed("Uint8Array"),
  isUint8ClampedArray: typed("Uint8ClampedArray"),
  isUint16Array: typed("Uint16Array"),
  isUint32Array: typed("Uint32Array"),
  isInt8Array: typed("Int8Array"),
  isInt16Array: typed("Int16Array"),
  isInt32Array: typed("Int32Array"),
  isFloat16Array: typed("Float16Array"),
  isFloat32Array: typed("Float32Array"),
  isFloat64Array: typed("Float64Array"),
  isBigInt64Array: typed("BigInt64Array"),
  isBigUint64Array: typed("BigUint64Array"),
  isKeyObject: tagged("KeyObject"),
  isCryptoKey: tagged("CryptoKey"),
};

export default types;

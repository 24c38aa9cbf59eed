type Class = new (...args: never[]) => object;

/**
 * Makes a class that old code can also call: as `Parent.call(this)` from a subclass, or without `new`.
 *
 * The class itself is never constructed, so it gives only methods, statics and types: its fields must be `declare`d,
 * and `initialize` does what its constructor would, starting with `initializeAs(Parent, this, …)`.
 */
export function callable<Shape extends Class>(
  shape: Shape,
  initialize: (this: InstanceType<Shape>, ...args: ConstructorParameters<Shape>) => void,
): Shape {
  function Callable(this: unknown, ...args: ConstructorParameters<Shape>): unknown {
    // Mixins call it on objects that are no instance, but a call such as `net.Socket()` has the module as its receiver.
    const isReceiver =
      typeof this === "object" && this !== null && (this instanceof Callable || !Object.hasOwn(this, shape.name));
    if (!isReceiver || this === globalThis) return Reflect.construct(Callable, args);
    initialize.apply(this as InstanceType<Shape>, args);
  }
  const { prototype: _, ...statics } = Object.getOwnPropertyDescriptors(shape as Class);
  Object.defineProperties(Callable, statics);
  Object.setPrototypeOf(Callable, Object.getPrototypeOf(shape));
  Callable.prototype = shape.prototype;
  Object.defineProperty(shape.prototype, "constructor", { value: Callable });
  // Packages copy methods with `for…in`, and call them on objects of their own.
  for (const name of Object.getOwnPropertyNames(shape.prototype)) {
    const { value } = Object.getOwnPropertyDescriptor(shape.prototype, name) as PropertyDescriptor;
    if (typeof value === "function" && name !== "constructor")
      Object.defineProperty(shape.prototype, name, { enumerable: true });
  }
  return Callable as unknown as Shape;
}

/** Runs a callable parent's constructor on an object. */
export function initializeAs<Shape extends Class>(
  parent: Shape,
  target: object,
  ...args: ConstructorParameters<Shape>
): void {
  Reflect.apply(parent, target, args);
}

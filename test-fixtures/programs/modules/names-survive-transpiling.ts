// The transpiler numbers a name that shadows another. A program must not be able to tell.
class Shape {}
function build() {}
const pick = () => 1;
function inner() {
  class Shape {}
  function build() {}
  const pick = () => 2;
  return [Shape.name, build.name, pick.name, pick(), { pick }.pick === pick];
}
const mark = (..._: unknown[]) => {};
class Singleton {
  static instance = new Singleton();
  @mark method() { return Singleton; }
}
console.log(inner().join(), Shape.name, build.name, pick(), Singleton.name, Singleton.instance.method() === Singleton);

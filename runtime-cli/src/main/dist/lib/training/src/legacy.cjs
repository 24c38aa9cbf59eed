function Shape(name) {
  this.name = name;
}
Shape.prototype.toString = function () {
  return `${this.name} ${typeof this.missing}`;
};

exports.describe = error => {
  const seen = [];
  for (const key in new Shape("circle")) seen.push(key);
  try {
    require("./absent");
  } catch ({ code }) {
    seen.push(code);
  }
  return [
    String(new Shape("square")),
    new Function("a", "return a + 1")(1),
    error.stack,
    new Date().toISOString(),
    seen,
  ];
};

export let greet = () => "hello";
export function replaceGreet() {
  greet = () => "goodbye";
}

const greeting: string = "Hello from bunj";
console.log(greeting);

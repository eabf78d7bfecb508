// The Makefile has esbuild bundle these as text.

declare module "*.munch" {
  const text: string;
  export default text;
}

declare module "*.txt" {
  const text: string;
  export default text;
}

export { fileURLToPath, pathToFileURL } from "#node/url/file-urls";

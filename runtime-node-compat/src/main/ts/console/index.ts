export { console as default } from "#core/web/console/index";

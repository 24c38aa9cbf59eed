import type { Context, Matcher, Verdict } from "../verdict";
import { withThrown } from "./throws";

const snapshots = () => import.meta.load<typeof import("../../snapshot/index")>("../../snapshot/index");

function ofMessage(context: Context, judge: (context: Context) => Verdict): Verdict | Promise<Verdict> {
  return withThrown(context, thrown => judge({ ...context, received: (thrown as Error | undefined)?.message }));
}

export const snapshotMatchers: Record<string, Matcher> = {
  toMatchSnapshot: (context, ...args) => snapshots().matchStored(context, args),
  toMatchInlineSnapshot: (context, ...args) => snapshots().matchInline(context, args, "toMatchInlineSnapshot"),
  toThrowErrorMatchingSnapshot: (context, ...args) =>
    ofMessage(context, thrown => snapshots().matchStored(thrown, args)),
  toThrowErrorMatchingInlineSnapshot: (context, ...args) =>
    ofMessage(context, thrown => snapshots().matchInline(thrown, args, "toThrowErrorMatchingInlineSnapshot")),
};

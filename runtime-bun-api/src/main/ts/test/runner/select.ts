// Which of a file's tests run, and in what order.
import { host } from "./host";
import { fullName, Group, type Test } from "./tree";

const { namePattern, only, seed } = host.options;

export const selection = { filteredOut: 0 };

const hasOnly = (member: Test | Group): boolean =>
  member instanceof Group ? Boolean(member.marks.only) || member.members.some(hasOnly) : Boolean(member.only);

const countTests = (member: Test | Group): number =>
  member instanceof Group ? member.members.reduce((sum, inner) => sum + countTests(inner), 0) : 1;

function keepOnly(group: Group, always: boolean): void {
  if (always || group.members.some(hasOnly)) group.members = group.members.filter(hasOnly);
  for (const member of group.members) if (member instanceof Group) keepOnly(member, false);
}

/** Returns whether anything is left. */
function keepMatching(member: Test | Group, pattern: RegExp): boolean {
  if (!(member instanceof Group)) return pattern.test(fullName(member));
  member.members = member.members.filter(inner => keepMatching(inner, pattern));
  return member.members.length > 0;
}

function shuffle({ members }: Group, random: () => number): void {
  for (let last = members.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [members[last], members[other]] = [members[other], members[last]];
  }
  for (const member of members) if (member instanceof Group) shuffle(member, random);
}

/** The order of a file's tests depends on the seed alone, so that one file can be run again by itself. */
function seededRandom(start: number): () => number {
  let state = start;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32;
  };
}

/** Returns whether every test is still there. */
export function selectTests(root: Group): boolean {
  const declared = countTests(root);
  keepOnly(root, only);
  const chosen = countTests(root);
  if (namePattern !== undefined) keepMatching(root, new RegExp(namePattern));
  selection.filteredOut += chosen - countTests(root);
  if (seed !== undefined) shuffle(root, seededRandom(seed));
  return countTests(root) === declared;
}

# An enum is recorded as Number or String, as the TypeScript compiler does. Bun records the enum object.
echo '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }' > tsconfig.json
echo 'export class Service {} export default class Store {}' > service.ts
cat > main.ts <<'EOF'
import Store, { Service as Renamed } from "./service";
(Reflect as any).metadata = (key: string, value: any) => (_: unknown, member = "class") =>
  console.log(member, key, [value].flat().map(type => type?.name).join());
const d = (..._: any[]): any => undefined;
interface Local { a: 1 }
enum Level { Low }
enum Colour { Red = "red" }

@d
export class Subject<T extends { a: 1 } = { a: 1 }> {
  plain = new Map<string, number>()
  @d service!: Renamed
  @d local?: Local;
  @d level: Level = Level.Low
  @d colour: Colour;
  @d list: readonly string[];
  @d optional: string | null;
  @d mixed: string | number;
  @d callback: (a: number) => void = () => {};
  @d generic: Promise<Map<string, T[]>>;
  @d literal: "a" | "b";
  constructor(private store: Store, count = 1, { a }: { a: Date } = { a: new Date() }) {}
  overloaded(a: string): void;
  overloaded(a: any) {}
  @d async load(@d id: bigint, when?: Date) {}
  @d static make(): Subject { return null!; }
}
EOF
"$BUN" main.ts | sort

// The language of generated programs. Each kind of phrase has `leaves`, which end a derivation, and `branches`.
// The first leaf is what the shrinker tries in a phrase's place. A rule is text, with a weight ("3× …") and these marks:
//
//     <kind>  <kind*>  <,kind*>   a phrase; up to three of them; the same with a comma before each
//     <fn PARAMETERS RESULT>      a function, in which <parameters> and <result> are phrases of those kinds
//     <+kind>  <=kind>            declares a name that is usable at once, or else after <.> or the rule's end
//     <~kind>                     the same as <+kind>, but writes nothing: for a name that is used before it is declared
//     <1>  <2>                    the first or second name that this rule declared or mentioned
//     <^1>                        declares that name again, as a counter, and writes nothing
//     <$kind|kind>                a name in scope. With none, the rule does not apply
//     <[change …]>  <[/]>         opens a scope (see CHANGES in scope.js), and closes it before the rule's end
//     <?fact>                     the rule applies only where the scope has this fact (see also factsOf in settings.js)
//     @name                       an export of the package, from the entry that the scope is using
//     ‹  ›                        a plain < or >, where it could be taken for a mark
//
// Each file of this folder exports objects of kinds. One marked `isAddition: true` adds its rules to a kind that
// another file defines. A kind that `isPlain` uses the sync entry, whatever the code around it uses. A phrase shrinks
// to any phrase inside it of the same `family`.
import fs from "node:fs";

const files = fs.readdirSync(new URL(".", import.meta.url)).filter((name) => name !== "index.js");
const modules = await Promise.all(files.sort().map((name) => import(`./${name}`)));
const entries = modules.flatMap((module) => Object.values(module).flatMap((kinds) => Object.entries(kinds)));

export const GRAMMAR = {};
for (const [kind, { leaves, branches = leaves, ...traits }] of entries.filter(([, rules]) => !rules.isAddition)) {
  if (GRAMMAR[kind]) throw new Error(`The kind ${kind} is defined twice. Mark one with isAddition: true.`);
  GRAMMAR[kind] = { ...traits, leaves: [...leaves], branches: [...branches] };
}
for (const [kind, { leaves = [], branches = leaves }] of entries.filter(([, rules]) => rules.isAddition)) {
  if (!GRAMMAR[kind]) throw new Error(`No file defines the kind ${kind}, so nothing can be added to it.`);
  GRAMMAR[kind].leaves.push(...leaves);
  GRAMMAR[kind].branches.push(...branches);
}

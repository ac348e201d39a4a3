// The globs of `.editorconfig`. A step takes all places in the path that the glob so far can end at, and gives the next
// ones. Nothing is tried twice, so no glob in a stranger's folder can make opening a file hang.

type Places = ReadonlySet<number>;
type Step = (path: string, places: Places) => Places;

/** Makes a step from the places that can follow one place. */
const step =
  (next: (path: string, at: number) => number[]): Step =>
  (path, places) =>
    new Set([...places].flatMap((at) => next(path, at)));

const character = (fits: (found: string) => boolean): Step =>
  step((path, at) => {
    const found = at < path.length ? String.fromCodePoint(path.codePointAt(at)!) : undefined;
    return found !== undefined && fits(found) ? [at + found.length] : [];
  });

const star =
  (crossesFolders: boolean): Step =>
  (path, places) => {
    // A set's iterator also visits what is added on the way.
    const reached = new Set(places);
    for (const at of reached) if (at < path.length && (crossesFolders || path[at] !== '/')) reached.add(at + 1);
    return reached;
  };

const sequence =
  (steps: readonly Step[]): Step =>
  (path, places) =>
    steps.reduce((reached, next) => (reached.size > 0 ? next(path, reached) : reached), places);

const either =
  (options: readonly Step[]): Step =>
  (path, places) =>
    new Set(options.flatMap((option) => [...option(path, places)]));

const slash = character((found) => found === '/');
const anyFolders = either([slash, sequence([slash, star(true), slash])]);

const numberBetween = (least: number, most: number): Step =>
  step((path, at) => {
    const [digits = ''] = /^(?:0|-?[1-9]\d*)/.exec(path.slice(at)) ?? [];
    const lengths = Array.from(digits, (_, index) => index + 1);
    const fits = (value: number): boolean => value >= least && value <= most;
    return lengths.filter((length) => fits(Number(digits.slice(0, length)))).map((length) => at + length);
  });

function characterClass(members: string, isNegated: boolean): Step {
  const ranges = [...members.matchAll(/\\?(.)(?:-\\?(.))?/gu)];
  const has = (found: string): boolean => ranges.some(([, first, last = first]) => found >= first! && found <= last!);
  return character((found) => found !== '/' && has(found) !== isNegated);
}

/** The parts between the commas of the braces that `glob` begins with, and their whole length, if they close. */
function readBraces(glob: string): { parts: string[]; length: number } | undefined {
  const parts: string[] = [];
  for (let at = 0, from = 1, depth = 0; at < glob.length; at++) {
    if (glob[at] === '\\') at++;
    else if (glob[at] === '{') depth++;
    else if (glob[at] === '}' && --depth === 0) return { parts: [...parts, glob.slice(from, at)], length: at + 1 };
    else if (glob[at] === ',' && depth === 1) {
      parts.push(glob.slice(from, at));
      from = at + 1;
    }
  }
  return undefined;
}

/** The first step of a glob, and how much of the glob it takes. */
function firstStep(glob: string): [Step, number] {
  if (glob.startsWith('/**/')) return [anyFolders, 4];
  if (glob.startsWith('**')) return [star(true), 2];
  if (glob.startsWith('*')) return [star(false), 1];
  if (glob.startsWith('?')) return [character((found) => found !== '/'), 1];
  const members = /^\[(!?)((?:\\.|[^\\\]/])+)\]/.exec(glob);
  if (members) return [characterClass(members[2]!, members[1] === '!'), members[0].length];
  const range = /^\{([+-]?\d+)\.\.([+-]?\d+)\}/.exec(glob);
  if (range) return [numberBetween(Number(range[1]), Number(range[2])), range[0].length];
  const braces = glob.startsWith('{') ? readBraces(glob) : undefined;
  if (braces && braces.parts.length > 1) return [either(braces.parts.map(compile)), braces.length];
  const [written, literal] = /^\\?(.)/su.exec(glob)!;
  return [character((found) => found === literal), written.length];
}

function compile(glob: string): Step {
  const steps: Step[] = [];
  for (let rest = glob; rest !== '';) {
    const [next, length] = firstStep(rest);
    steps.push(next);
    rest = rest.slice(length);
  }
  return sequence(steps);
}

/** Whether a section's name covers a path, which is relative to the folder of the `.editorconfig`. */
export function matchesGlob(glob: string, path: string): boolean {
  const anchored = glob.includes('/') ? glob.replace(/^\/?/, '/') : `/**/${glob}`;
  return compile(anchored)(`/${path}`, new Set([0])).has(path.length + 1);
}

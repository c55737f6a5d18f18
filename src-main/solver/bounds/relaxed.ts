import { beforeChoosing, isChoice } from '../problem/choices.ts';
import { FROM_START, reverseLinks, TO_FINISH, type Demands, type Problem } from '../problem/problem.ts';

/** A lead so long that its link holds nothing. */
const NO_HOLD = -(2 ** 28);

/** A problem without choices whose shortest schedule is no longer than the given one's, whoever is chosen. */
export function relaxed(given: Problem): Problem {
  const { size, demands, choices, elapsed, predecessors, successors } = given;
  if (!choices && !elapsed) return given;
  const named: Demands = {
    first: demands.first.slice(),
    resource: demands.resource.slice(),
    units: demands.units.slice(),
  };
  const links = { ...predecessors, lag: predecessors.lag.slice(), elapsed: predecessors.elapsed?.slice() };
  let count = 0;
  for (let task = 0; task < size; task++) {
    let mayBeLonger = Boolean(elapsed?.length[task]);
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      if (choices && isChoice(choices, demand)) mayBeLonger = true;
      else {
        named.resource[count] = demands.resource[demand];
        named.units[count++] = demands.units[demand];
      }
    }
    named.first[task + 1] = count;
    // A task that is held by its finish starts sooner the longer it is, and so does what follows its start.
    for (let link = links.first[task]; mayBeLonger && link < links.first[task + 1]; link++) {
      if (!(links.type[link] & TO_FINISH)) continue;
      const onward = successors.type.subarray(successors.first[task], successors.first[task + 1]);
      if (!onward.some((type) => type & FROM_START)) break;
      links.lag[link] = NO_HOLD;
      if (links.elapsed) links.elapsed[link] = 0;
    }
  }
  return {
    ...beforeChoosing(given),
    demands: { first: named.first, resource: named.resource.subarray(0, count), units: named.units.subarray(0, count) },
    predecessors: links,
    successors: reverseLinks(links),
  };
}

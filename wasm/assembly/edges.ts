// Straight edges in a grey plane. An edge's normal points to its lighter side.
import { greyAt } from "./lanes";

const ANGLES = 360;
const NORMALS = memory.data(8 * ANGLES, 16);
/** The least change of level, over two pixels, that counts as an edge. */
const FAINTEST = 6;
/** How many degrees a pixel's own direction may be off that of its line. */
const SPREAD = 5;
const SUPPORT_SAMPLES = 40;

for (let angle = 0; angle < ANGLES; angle++) {
  store<f32>(NORMALS + 8 * angle, <f32> Math.cos(angle * Math.PI / 180));
  store<f32>(NORMALS + 8 * angle, <f32> Math.sin(angle * Math.PI / 180), 4);
}

@inline function rise(at: usize, stride: i32): i32 {
  return <i32> load<u8>(at + stride) - <i32> load<u8>(at - stride);
}

/**
 * A Hough transform in which each edge pixel votes only near its own direction. `votes` has a row for each degree of
 * the normal, and in it a 16-bit count for each distance from the plane's corner, from -`reach` to `reach`.
 */
export function voteForLines(plane: usize, width: i32, height: i32, reach: i32, votes: usize): void {
  const distances = 2 * reach + 1;
  memory.fill(votes, 0, 2 * ANGLES * distances);
  for (let y = 2; y < height - 2; y++) {
    for (let x = 2, at = plane + y * width + 2; x < width - 2; x++, at++) {
      const across = rise(at - width, 1) + 2 * rise(at, 1) + rise(at + width, 1);
      const down = rise(at - 1, width) + 2 * rise(at, width) + rise(at + 1, width);
      if (across * across + down * down < 16 * FAINTEST * FAINTEST) continue;
      const stride = abs(across) > abs(down) ? 1 : width, crest = abs(rise(at, stride));
      if (crest < abs(rise(at - stride, stride)) || crest <= abs(rise(at + stride, stride))) continue;
      const own = <i32> nearest(Mathf.atan2(<f32> down, <f32> across) * 180 / Mathf.PI) + ANGLES;
      for (let turn = -SPREAD; turn <= SPREAD; turn++) {
        const angle = (own + turn) % ANGLES, normal = NORMALS + 8 * angle;
        const offset = <i32> nearest(<f32> x * load<f32>(normal) + <f32> y * load<f32>(normal, 4));
        const bin = votes + 2 * (angle * distances + offset + reach);
        store<u16>(bin, load<u16>(bin) + 1);
      }
    }
  }
}

/** The change of level across a point, in the direction of a unit vector; 0 at the plane's border. */
function riseAcross(plane: usize, width: i32, height: i32, x: f32, y: f32, normalX: f32, normalY: f32): f32 {
  if (!(x >= 1 && y >= 1 && x < <f32> (width - 2) && y < <f32> (height - 2))) return 0;
  return greyAt(plane, width, x + normalX, y + normalY) - greyAt(plane, width, x - normalX, y - normalY);
}

/** The share of a segment along which an edge with this normal runs. */
export function edgeSupport(
  plane: usize, width: i32, height: i32, fromX: f32, fromY: f32, toX: f32, toY: f32, normalX: f32, normalY: f32,
): f32 {
  let found = 0;
  for (let sample = 0; sample < SUPPORT_SAMPLES; sample++) {
    const share = (<f32> sample + 0.5) / <f32> SUPPORT_SAMPLES;
    for (let aside: f32 = -1; aside <= 1; aside++) {
      const x = fromX + (toX - fromX) * share + aside * normalX, y = fromY + (toY - fromY) * share + aside * normalY;
      const across = riseAcross(plane, width, height, x, y, normalX, normalY);
      if (across < <f32> FAINTEST || across < 2.5 * abs(riseAcross(plane, width, height, x, y, -normalY, normalX))) continue;
      found++;
      break;
    }
  }
  return <f32> found / <f32> SUPPORT_SAMPLES;
}

/** How far along the normal, within `reach`, the steepest rise lies from a point. */
export function snapToEdge(
  plane: usize, width: i32, height: i32, x: f32, y: f32, normalX: f32, normalY: f32, reach: f32,
): f32 {
  let steepest: f32 = 0, best: f32 = 0;
  for (let aside = -reach; aside <= reach; aside += 0.5) {
    const across = riseAcross(plane, width, height, x + aside * normalX, y + aside * normalY, normalX, normalY);
    if (across > steepest) steepest = across, best = aside;
  }
  return best;
}

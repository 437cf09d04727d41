"""Walls and link budgets, one link at a time, in exact fractions where sides are decided."""

import math
from fractions import Fraction


def _crosses(p, q, wall):
    """Solve p + t (q - p) = a + s (b - a); the two cross if both t and s lie strictly inside."""
    ax, ay, bx, by = map(Fraction, wall[:4])
    (px, py), (dx, dy), (ex, ey) = p, (q[0] - p[0], q[1] - p[1]), (bx - ax, by - ay)
    if not (divisor := dx * ey - dy * ex):
        return None
    t = ((ax - px) * ey - (ay - py) * ex) / divisor
    s = ((ax - px) * dy - (ay - py) * dx) / divisor
    return s if 0 < t < 1 and 0 <= s <= 1 else None


def wall_loss(p, q, walls):
    """The dB on the link p-q. It passes the ends that it touches on the side that loses less."""
    p, q = ([Fraction(c) for c in point[:2]] for point in (p, q))
    through, left, right = [], [], []
    for wall in walls:
        s = _crosses(p, q, wall)
        if s in (0, 1):
            x, y = map(Fraction, wall[2:4] if s == 0 else wall[:2])
            is_left = (q[0] - p[0]) * (y - p[1]) > (q[1] - p[1]) * (x - p[0])
            (left if is_left else right).append(wall[4])
        elif s is not None:
            through.append(wall[4])
    return sum(through) + min(sum(left), sum(right))


def needed_dbm(p, q, walls, exponent, loss_at_1m, sensitivity, margin):
    metres = max(math.dist(p, q), 1)
    loss = loss_at_1m + 10 * exponent * math.log10(metres) + wall_loss(p, q, walls)
    return sensitivity + margin + loss


def current(levels, needed):
    """The mA at the lowest level that gives the dBm needed, or infinity."""
    return min((drawn for dbm, drawn in levels.items() if dbm >= needed), default=math.inf)

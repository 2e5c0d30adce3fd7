import fc from 'fast-check';

export const all = 0xffffffff;
export const pick = fc.constantFrom;
export const mostly = (usual, ...odd) => fc.oneof({ arbitrary: usual, weight: 8 }, pick(...odd));
export const flag = fc.boolean();

// Few distinct values, so that operations collide.
export const swIfIndex = mostly(fc.nat(7), 5000, all);

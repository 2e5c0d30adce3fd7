/**
 * What a writer's method found in VPP, for the call that undoes it. The core undoes `create` with `delete` of the same
 * value, and the other way round. A later commit has a value of its own, so it finds no note.
 */
export class UndoNotes<Value extends object, Note> extends WeakMap<Value, Note> {}

package dev.fissure.internal.engine.flow;

/** A cursor that makes its batches from those of another. */
public abstract class StepCursor implements Cursor {
    protected final Cursor input;

    protected StepCursor(Cursor input) {
        this.input = input;
    }

    @Override
    public void start(int part) {
        input.start(part);
    }
}

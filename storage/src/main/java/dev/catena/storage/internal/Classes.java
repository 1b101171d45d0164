package dev.catena.storage.internal;

/** The JVM never repeats a static initialiser that has failed, so those that commits need are run while there is room. */
public final class Classes {
    private Classes() {}

    public static void initialise(Class<?>... classes) {
        for (Class<?> type : classes) {
            try {
                Class.forName(type.getName(), true, type.getClassLoader());
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}

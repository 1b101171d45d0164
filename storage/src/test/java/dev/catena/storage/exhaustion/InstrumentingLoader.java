package dev.catena.storage.exhaustion;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.function.LongConsumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Loads the store and its tests afresh, with {@link ErrorPoints} all through the store's own code. */
final class InstrumentingLoader extends ClassLoader {
    private final String removedMethod;
    private int sites;

    /** @param removedMethod such as "PageWriter.rollBack", which then does nothing and answers true; or none */
    InstrumentingLoader(String removedMethod) {
        super(InstrumentingLoader.class.getClassLoader());
        this.removedMethod = removedMethod;
    }

    /** Runs a class of tests, which takes a seed, on the instrumented store. */
    void run(Class<? extends LongConsumer> scenario, long firstSeed, long seeds) throws ReflectiveOperationException {
        var constructor = loadClass(scenario.getName()).getDeclaredConstructor();
        constructor.setAccessible(true);
        for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
            try {
                ((LongConsumer) constructor.newInstance()).accept(seed);
            } catch (RuntimeException | Error e) {
                throw new AssertionError("Seed " + seed + ": " + e, e);
            }
        }
    }

    long count(String what) throws ReflectiveOperationException {
        return ((Number) loadClass(ErrorPoints.class.getName()).getMethod(what).invoke(null)).longValue();
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        URL source = name.startsWith("dev.catena.") ? getResource(name.replace('.', '/') + ".class") : null;
        if (loaded != null || source == null) {
            return loaded != null ? loaded : super.loadClass(name, resolve);
        }
        try (InputStream in = source.openStream()) {
            byte[] bytes = in.readAllBytes();
            byte[] used = source.getPath().contains("/test-classes/") ? bytes : instrument(name, bytes);
            return defineClass(name, used, 0, used.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private byte[] instrument(String className, byte[] bytes) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        ClassVisitor visitor = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                MethodVisitor out = super.visitMethod(access, name, type, signature, thrown);
                if (!(className + "." + name).endsWith("." + removedMethod)) {
                    return new Points(out);
                }
                out.visitInsn(Opcodes.ICONST_1);
                out.visitInsn(type.endsWith("V") ? Opcodes.RETURN : Opcodes.IRETURN);
                out.visitMaxs(0, 0);
                return null;
            }
        };
        new ClassReader(bytes).accept(visitor, 0);
        return writer.toByteArray();
    }

    private final class Points extends MethodVisitor {
        Points(MethodVisitor out) {
            super(Opcodes.ASM9, out);
        }

        private void point() {
            super.visitLdcInsn(sites++);
            super.visitMethodInsn(
                    Opcodes.INVOKESTATIC, ErrorPoints.class.getName().replace('.', '/'), "reach", "(I)V", false);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean ofInterface) {
            point();
            super.visitMethodInsn(opcode, owner, name, type, ofInterface);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
            point();
            super.visitInvokeDynamicInsn(name, type, bootstrap, arguments);
        }

        @Override
        public void visitIntInsn(int opcode, int operand) {
            if (opcode == Opcodes.NEWARRAY) {
                point();
            }
            super.visitIntInsn(opcode, operand);
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            if (opcode == Opcodes.ANEWARRAY) {
                point();
            }
            super.visitTypeInsn(opcode, type);
        }
    }
}

package dev.bunj.core.engine;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.NodeFactory;
import com.oracle.truffle.js.nodes.access.JSReadFrameSlotNode;
import com.oracle.truffle.js.nodes.access.ScopeFrameNode;
import com.oracle.truffle.js.nodes.module.ReadImportBindingNode;
import com.oracle.truffle.js.runtime.JSContext;
import java.lang.reflect.Field;
import java.util.Set;

/**
 * Reads a function that is called by its name in an outer scope. While it is always the same one, Graal gets it as a
 * constant, and so need not look up the scope of a function that it has inlined.
 */
final class UsualCallee extends JavaScriptNode {
    @Child
    private JavaScriptNode read;

    @CompilationFinal
    private Object usual;

    @CompilationFinal
    private boolean varies;

    private UsualCallee(JavaScriptNode read) {
        this.read = read;
    }

    static void install(JSContext context) {
        try {
            Field factory = JSContext.class.getDeclaredField("nodeFactory");
            factory.setAccessible(true);
            factory.set(context, new Factory());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static final class Factory extends NodeFactory {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public JavaScriptNode createFunctionCall(JSContext context, JavaScriptNode callee, JavaScriptNode[] arguments) {
            boolean isOuter = callee instanceof ReadImportBindingNode
                    || (callee instanceof JSReadFrameSlotNode slot
                            && slot.getLevelFrameNode() != ScopeFrameNode.createCurrent());
            return super.createFunctionCall(context, isOuter ? new UsualCallee(callee) : callee, arguments);
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public Object execute(VirtualFrame frame) {
        Object function = read.execute(frame);
        if (varies) {
            return function;
        }
        if (function == usual) {
            return usual;
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        varies = usual != null;
        usual = varies ? null : function;
        return function;
    }

    @Override
    public String expressionToString() {
        return read.expressionToString();
    }

    @Override
    protected JavaScriptNode copyUninitialized(Set<Class<? extends Tag>> materializedTags) {
        return new UsualCallee(cloneUninitialized(read, materializedTags));
    }
}

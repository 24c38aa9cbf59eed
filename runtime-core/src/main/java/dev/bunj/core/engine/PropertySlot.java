package dev.bunj.core.engine;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.Undefined;

/** An inline cache for one property name, for Java code that reads or writes it on many objects of one layout. */
final class PropertySlot extends Node {
    private static final int MOST_SHAPES = 3;

    final TruffleString key;

    @Child
    private DynamicObjectLibrary access;

    PropertySlot(TruffleString key) {
        this.key = key;
        access = insert(DynamicObjectLibrary.getFactory().createDispatched(MOST_SHAPES));
    }

    /** The object must have it as a data property. */
    Object read(JSDynamicObject object) {
        return access.getOrDefault(object, key, Undefined.instance);
    }

    void define(JSDynamicObject object, Object value) {
        access.putWithFlags(object, key, value, JSAttributes.getDefault());
    }
}

/** Internal to bunj, as is every package below it. The Java API is {@code dev.bunj.embed}. */
@Internal
package dev.bunj.bun;

import dev.bunj.core.Internal;

// What the kernels ask of their thread's JavaScript. router/search/kernels.ts answers.

/** Zeroed memory, which is never freed. */
export declare function allocate(bytes: usize): usize;

/** What the cost model itself charges for taking `demand` of an edge that has `slack` left. */
export declare function modelCongestion(edge: i32, layer: i32, slack: i32, demand: i32): f64;

/** An edge's congestion cost for a net with objectives. */
export declare function overriddenCongestion(edge: i32, layer: i32, isOwn: boolean): i32;

/**
 * If one pin of the net is at this point and could be reached elsewhere, lists those places, and returns how many there are.
 * `otherAccessTile` and `otherAccessLayer` read the list.
 */
export declare function listOtherAccess(tile: i32, layer: i32): i32;
export declare function otherAccessTile(place: i32): i32;
export declare function otherAccessLayer(place: i32): i32;

/** The layer of the best access point on another tile, for the pin that is at this point. */
export declare function accessLayerOn(tile: i32, layer: i32, otherTile: i32): i32;

/** A bit for each layer on which the net has an access point in a tile. */
export declare function pinLayersOn(tile: i32): i32;

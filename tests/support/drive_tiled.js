// Runs one of the extension's commands on the map that Tiled opens, and saves the map after it and after one undo.
tiled.assetOpened.connect((map) => {
  const save = (name) => tiled.mapFormat("tmx").write(map, FileInfo.joinPaths(FileInfo.path(map.fileName), name));
  tiled.activeAsset = map;
  save("before.tmx");
  tiled.trigger(map.property("command"));
  save("after.tmx");
  map.undo();
  save("undone.tmx");
  const done = new TextFile(FileInfo.joinPaths(FileInfo.path(map.fileName), "done"), TextFile.WriteOnly);
  done.commit();
});

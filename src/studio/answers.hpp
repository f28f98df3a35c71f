#pragma once

#include "render/strokes.hpp"
#include "studio/level_json.hpp"

// What each route answers; docs/studio-routes.md has their keys. They throw `BadRequest` or `InputError`.

namespace levelwright::studio {

/// The games, examples and formats that there are.
Json catalogue();

Json describe_game(const Field& request, Shelf& shelf);
Json new_level(const Field& request, Shelf& shelf);
Json open_files(const Field& request, Shelf& shelf);
Json view_level(const Field& request, Shelf& shelf);
Json advise_on_level(const Field& request, Shelf& shelf);
Json list_moves(const Field& request, Shelf& shelf);
Json suggest_edits(const Field& request, Shelf& shelf);
Json export_level(const Field& request, Shelf& shelf);
Json export_game(const Field& request, Shelf& shelf);
Json export_plays(const Field& request, Shelf& shelf);
Json describe_lab(const Field& request, Shelf& shelf);
Json generate_level(const Field& request, Shelf& shelf);
Json plot_levels(const Field& request, Shelf& shelf);
Json tune_generator(const Field& request, Shelf& shelf);

/// A level as the page opens it, with no original yet.
Json document_of(const Level& level, const GameSpec& spec, const Warnings& warnings);

/// Reads a level from files in memory. Without `pick`, a file of several gives its first.
Json open_level(const std::string& path, FileSet files, const std::optional<std::string>& pick,
                const GameSpec& spec, Shelf& shelf);

/// Each move with its rule, cost and curve.
Json json_of_moves(std::span<const Edge> edges, const Scene& scene);

/// The level as a file at `path`, which may refer to `files`.
Package package_of(const Subject& subject, const Format& format, const std::string& path,
                   const FileSet& files, Warnings& warnings);

/// The profile that a request names, which is never a file.
Profile profile_of(const Field& request);

}  // namespace levelwright::studio

#include "studio/server.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include "studio/routes.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

constexpr const char* kLoopback = "127.0.0.1";
constexpr std::size_t kLargestRequestMebibytes = 32;

/// A content provider is never compressed, which on loopback would cost far more than it saves.
void send(Reply reply, httplib::Response& response) {
  response.status = reply.status;
  response.set_header("Content-Security-Policy", reply.runs_scripts_of_users
                                                     ? "default-src 'none'; script-src 'unsafe-eval'"
                                                     : "default-src 'self'; img-src 'self' data:; base-uri "
                                                       "'none'; form-action 'none'; frame-ancestors 'none'");
  const auto body = std::make_shared<std::string>(std::move(reply.body));
  response.set_content_provider(
      body->size(), reply.type, [body](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        return offset + length <= body->size() && sink.write(body->data() + offset, length);
      });
}

/// A page from elsewhere can make the browser send requests here, also by a name of its own that leads to
/// loopback. It cannot forge these two headers.
std::optional<Reply> refuse_strangers(const httplib::Request& request, int port) {
  const std::string host = lower_case(request.get_header_value("Host"));
  const std::string ending =
      port == 80 && host.find(':') == std::string::npos ? "" : fmt::format(":{}", port);
  if (request.get_header_value_count("Host") != 1 ||
      (host != kLoopback + ending && host != "localhost" + ending))
    return refusal(403,
                   fmt::format("the Host header is not this server's; use http://{}:{}/", kLoopback, port));
  if (request.has_header("Origin") && (request.get_header_value_count("Origin") != 1 ||
                                       lower_case(request.get_header_value("Origin")) != "http://" + host))
    return refusal(403, "the Origin header is another page's; only the studio's own may call it");
  return std::nullopt;
}

/// Everything but a sound POST is answered before its body is read.
std::optional<Reply> answer_at_once(const httplib::Request& request, int port) {
  if (std::optional<Reply> refused = refuse_strangers(request, port)) return refused;
  const std::vector<std::string> paths = Routes::post_paths();
  const bool is_route = std::find(paths.begin(), paths.end(), request.path) != paths.end();
  if (!is_route && (request.method == "GET" || request.method == "HEAD")) return Routes::get(request.path);
  if (request.method != "POST")
    return refusal(405, "use GET for the page, and POST for the routes under /api");
  if (!is_route) return refusal(404, "there is no such route; " + suggest(request.path, paths));
  // Neither is bounded by the limit on a request's length.
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding") ||
      !request.has_header("Content-Length"))
    return refusal(411, "send the body as it is, with a Content-Length");
  if (!lower_case(request.get_header_value("Content-Type")).starts_with("application/json"))
    return refusal(415, "send JSON, with \"Content-Type: application/json\"");
  return std::nullopt;
}

void set_up(httplib::Server& server) {
  constexpr std::size_t kThreads = 16;  // a browser holds several idle connections
  server.new_task_queue = [] { return new httplib::ThreadPool(kThreads); };
  // The usual SO_REUSEPORT would share a port with another studio, and say nothing.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  // On a connection that went on, the unread body of a refused request would be taken for the next one.
  server.set_keep_alive_max_count(1);
  server.set_tcp_nodelay(true);
  server.set_payload_max_length(kLargestRequestMebibytes << 20U);
  server.set_default_headers({{"Cross-Origin-Resource-Policy", "same-origin"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Cache-Control", "no-store"}});
  server.set_error_handler(httplib::Server::HandlerWithResponse([](const httplib::Request& /*request*/,
                                                                   httplib::Response& response) {
    if (response.has_header("Content-Type")) return httplib::Server::HandlerResponse::Unhandled;
    send(refusal(
             response.status,
             response.status == 413
                 ? fmt::format("a request has at most {} MiB; send less", kLargestRequestMebibytes)
                 : "this is no well-formed HTTP request, or a header is too long. Other servers on this host "
                   "can leave long cookies in the browser; clear the cookies of localhost and 127.0.0.1, or "
                   "use a private window"),
         response);
    return httplib::Server::HandlerResponse::Handled;
  }));
}

}  // namespace

void serve(const Opening& opening, int port, const std::function<void(const std::string&)>& announce) {
  Routes routes(opening);
  httplib::Server server;
  set_up(server);
  const int bound = port == 0                              ? server.bind_to_any_port(kLoopback)
                    : server.bind_to_port(kLoopback, port) ? port
                                                           : -1;
  if (bound < 0) {
    throw InputError(fmt::format(
        "port {} is {}; choose another with --port", port,
        errno == EACCES ? "kept for the system" : "in use, perhaps by a studio that is running already"));
  }
  server.set_pre_routing_handler([bound](const httplib::Request& request, httplib::Response& response) {
    // Replies are sent whole.
    const_cast<httplib::Request&>(request).ranges.clear();
    std::optional<Reply> reply = answer_at_once(request, bound);
    if (!reply) return httplib::Server::HandlerResponse::Unhandled;
    send(std::move(*reply), response);
    return httplib::Server::HandlerResponse::Handled;
  });
  for (const std::string& path : Routes::post_paths()) {
    server.Post(path, [&routes](const httplib::Request& request, httplib::Response& response) {
      send(routes.post(request.path, request.body), response);
    });
  }
  announce(fmt::format("http://{}:{}/", kLoopback, bound));
  server.listen_after_bind();
}

}  // namespace levelwright::studio

/* ECEF to geodetic beside GeographicLib, ERFA and PROJ: the time of a call, and the worst residual.
 */
#include <GeographicLib/Geocentric.hpp>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <erfa.h>
#include <glib.h>
#include <proj.h>
#include <vector>

extern "C" {
#include "quad.h"
#include "support.h"
}

namespace {

constexpr size_t N_POINTS = 100000;
constexpr int N_ROUNDS = 25;

const OblEllipsoid WGS84 = obl_ellipsoid_wgs84();
const GeographicLib::Geocentric GEOCENTRIC(WGS84.a, WGS84.f);
PJ *const CART = proj_create(nullptr, "+proj=cart +ellps=WGS84");

OblGeodetic by_oblate(OblEcef point) {
    return obl_geodetic_from_ecef(&WGS84, point);
}

OblGeodetic by_geographiclib(OblEcef point) {
    OblGeodetic result;
    GEOCENTRIC.Reverse(point.x, point.y, point.z, result.lat, result.lon, result.h);
    return result;
}

OblGeodetic by_erfa(OblEcef point) {
    OblGeodetic result;
    double xyz[] = {point.x, point.y, point.z};
    eraGc2gde(WGS84.a, WGS84.f, xyz, &result.lon, &result.lat, &result.h);
    return result;
}

OblGeodetic by_proj(OblEcef point) {
    PJ_LPZ result = proj_trans(CART, PJ_INV, proj_coord(point.x, point.y, point.z, 0)).lpz;
    return {result.phi, result.lam, result.z};
}

const struct {
    const char *name;
    OblGeodetic (*invert)(OblEcef);
    bool in_radians;
} PEERS[] = {{"Oblate", by_oblate, false},
             {"GeographicLib", by_geographiclib, false},
             {"ERFA", by_erfa, true},
             {"PROJ", by_proj, true}};

std::vector<OblEcef> make_points(double lowest, double highest) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    std::vector<OblEcef> points(N_POINTS);
    for (OblEcef &point : points)
        point = obl_ecef_from_geodetic(&WGS84, random_geodetic(rand, lowest, highest));
    return points;
}

/* The peers take turns, and each keeps its best round. */
void time_calls(const std::vector<OblEcef> &points) {
    std::vector<OblGeodetic> results(points.size());
    std::vector<double> best(std::size(PEERS), 1e9);
    for (int round = 0; round < N_ROUNDS; round++) {
        for (size_t peer = 0; peer < std::size(PEERS); peer++) {
            auto start = std::chrono::steady_clock::now();
            std::transform(points.begin(), points.end(), results.begin(), PEERS[peer].invert);
            std::chrono::duration<double, std::nano> taken =
                std::chrono::steady_clock::now() - start;
            best[peer] = std::min(best[peer], taken.count() / N_POINTS);
        }
    }
    std::printf("ECEF to geodetic within 10 km of the surface\n");
    for (size_t peer = 0; peer < std::size(PEERS); peer++)
        std::printf("  %-14s %6.1f ns a call, %.2f times Oblate's\n", PEERS[peer].name, best[peer],
                    best[peer] / best[0]);
}

void measure_residuals(const char *range, const std::vector<OblEcef> &points) {
    std::printf("  %-22s", range);
    for (const auto &peer : PEERS) {
        double worst = 0;
        for (OblEcef point : points)
            worst = std::max(worst, (peer.in_radians ? quad_residual_radians : quad_residual)(
                                        &WGS84, point, peer.invert(point)));
        std::printf(" %s %.3g", peer.name, worst * 1e9);
    }
    std::printf("\n");
}

} // namespace

int main() {
    std::vector<OblEcef> surface = make_points(-1e4, 1e4);
    time_calls(surface);
    std::printf("Worst residual in nanometres\n");
    measure_residuals("within 10 km", surface);
    measure_residuals("centre to 5,000 km", make_points(-6.35e6, 5e6));
    measure_residuals("at 36,000 km", make_points(36e6, 36e6 + 1));
}
